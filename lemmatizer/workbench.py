"""See why a word came out as it did, change a cost, and see what moved. See docs/workbench.md."""

from lemmatizer._workbench.diagram import draw_machine
from lemmatizer._workbench.dot import save_drawing
from lemmatizer._workbench.evaluation import Evaluation, evaluate
from lemmatizer._workbench.explanation import Explanation, explain
from lemmatizer._workbench.folders import init
from lemmatizer._workbench.gold import GoldRow, read_gold
from lemmatizer._workbench.grading import Grade, grade
from lemmatizer._workbench.lattice import draw_word
from lemmatizer._workbench.neighbours import WordInContext, explain_in
from lemmatizer._workbench.segment_scoring import SegmentationScore, evaluate_segments
from lemmatizer._workbench.sweeping import Sweep, sweep
from lemmatizer._workbench.tuning import Tuning, tune

__all__ = [
    "Evaluation",
    "Explanation",
    "GoldRow",
    "Grade",
    "SegmentationScore",
    "Sweep",
    "Tuning",
    "WordInContext",
    "draw_machine",
    "draw_word",
    "evaluate",
    "evaluate_segments",
    "explain",
    "explain_in",
    "grade",
    "init",
    "read_gold",
    "save_drawing",
    "sweep",
    "tune",
]
