"""The routes: the page itself, and those that call the workbench and answer in JSON. None names a file."""

import mimetypes
from collections.abc import Mapping
from typing import Any

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._sources.costs import MAX_COST, change_costs
from lemmatizer._streams.textfile import clean
from lemmatizer._workbench.drawing.dot import rendered, upright
from lemmatizer._workbench.drawing.lattice import draw_word
from lemmatizer._workbench.fitting.rescoring import Rescorer
from lemmatizer._workbench.serving import words
from lemmatizer._workbench.serving.cost_notes import cost_notes
from lemmatizer._workbench.serving.guards import guard
from lemmatizer._workbench.serving.scores import Gold, comparison
from lemmatizer._workbench.serving.tuner import Tuner
from lemmatizer._workbench.serving.workspace import Loaded, Workspace
from lemmatizer.errors import LemmatizerError

_PATHS_DRAWN = 4

Json = dict[str, Any]


def create_app(workspace: Workspace, gold: Gold, settings: Mapping[str, float]) -> Flask:
    change_costs(workspace.loaded.costs, settings)  # checks them
    unsaved = dict(settings)
    mimetypes.add_type("text/javascript", ".js")  # Windows may say otherwise
    app, tuner = Flask(__name__, static_url_path=""), Tuner(gold)
    guard(app)
    for kind in (HTTPException, LemmatizerError, OSError):
        app.register_error_handler(kind, _failure)

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("index.html")

    @app.get("/api/status")
    def status() -> Json:
        """What may change without the page's doing."""
        loaded, saved, error = workspace.loaded, None, workspace.error
        try:
            saved = workspace.saved_costs()
        except LemmatizerError as fault:
            error = error or str(fault)
        return {
            "version": loaded.version,
            "saved": saved,
            "error": error,
            "loading": workspace.is_loading,
            "tuning": tuner.progress,
        }

    @app.get("/api/grammar")
    def grammar() -> Json:
        loaded = workspace.loaded
        own = loaded.lemmatizer._grammar
        return {
            "version": loaded.version,
            "name": workspace.name,
            "notes": loaded.notes,
            "costs_file": workspace.costs_file and str(workspace.costs_file),
            "costs": [each._asdict() for each in cost_notes(loaded.template)],
            "compiled": loaded.costs,
            "settings": unsaved,
            "untraced": own.untraced_costs,
            "most": MAX_COST,
            "tags": [*own.facts["selectors"]],
            "gold": [*gold.sets],
            "gold_has_tags": any(row.pos for row in gold.rows),
            "use_pos": gold.use_pos,
        }

    @app.post("/api/explain")
    def explain() -> Json:
        """`word` is one token of `text`, or all of it, or left to be chosen."""
        lemmatizer, text, pos = _costed(workspace.loaded), _text("text"), _text("pos") or None
        is_sentence = len(text.split()) > 1
        word = _text("word") or (words.first_inflected(lemmatizer, text) if is_sentence else text)
        found = words.of_word(lemmatizer, word, max(1, _field("n", int)), pos, _text("want") or None)
        if is_sentence:
            found["sentence"] = words.of_sentence(lemmatizer, text, word, max(0, _field("nth", int)), pos)
        return found

    @app.post("/api/draw")
    def draw() -> Json:
        dot = draw_word(_costed(workspace.loaded), _text("word"), _PATHS_DRAWN, pos=_text("pos") or None)
        return {"svg": rendered(upright(dot), "svg").decode()}

    def rescorer(loaded: Loaded) -> Rescorer:
        return gold.rescorer(loaded.lemmatizer, _field("use_pos", bool))

    @app.post("/api/score")
    def score() -> Json:
        loaded = workspace.loaded
        return rescorer(loaded).score(_costed(loaded))._asdict()

    @app.post("/api/compare")
    def compare() -> Json:
        loaded = workspace.loaded
        return comparison(rescorer(loaded), _costed(loaded, "before"), _costed(loaded))

    @app.post("/api/tune")
    def tune() -> Json:
        return tuner.run(_costed(workspace.loaded), _field("use_pos", bool))

    @app.post("/api/stop")
    def stop() -> Json:
        _body()
        tuner.stop()
        return {}

    @app.post("/api/download")
    def download() -> Json:
        return {"text": workspace.text(_field("changes", dict))}

    @app.post("/api/save")
    def save() -> Json:
        workspace.save(_field("changes", dict))
        unsaved.clear()
        return {}

    return app


def _body() -> Json:
    """Flask insists on the JSON content type, which no form of another site can send."""
    try:
        body = request.get_json()
    except RecursionError:
        body = None
    return body if isinstance(body, dict) else abort(400, "the request must be a JSON object")


def _field(name: str, kind: type) -> Any:
    """One that is missing or null is empty, zero or false."""
    value = _body().get(name)
    if value is None:
        return kind()
    return value if isinstance(value, kind) else abort(400, f"{name} must be of type {kind.__name__}")


def _text(name: str) -> str:
    return clean(_field(name, str))


def _costed(loaded: Loaded, field: str = "costs") -> Lemmatizer:
    return loaded.with_costs(_field(field, dict))


def _failure(error: Exception) -> tuple[Json, int]:
    if isinstance(error, HTTPException):
        return {"error": error.description}, error.code or 500
    if isinstance(error, OSError) and error.filename:
        return {"error": f"{error.filename}: {error.strerror}"}, 400
    return {"error": str(error)}, 400
