"""The page on which costs are tuned, and the server behind it.

Start with `server.py`. It watches the user's files (`workspace.py`), and answers the routes of `app.py`
behind `guards.py`. `cost_notes.py`, `words.py` and `scores.py` put the workbench's results into JSON.

The page is in `static/`; start with `main.js`. It holds the unsaved costs and sends them with each request,
so tabs are independent, and a page outlives a restart of the server.
"""
