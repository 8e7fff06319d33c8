"""Tools for studying a grammar: explain, evaluate, tune, sweep, draw, serve, grade. See docs/workbench.md."""

from lemmatizer._workbench.drawing.dot import save_drawing
from lemmatizer._workbench.drawing.lattice import draw_word
from lemmatizer._workbench.drawing.state_diagram import draw_machine
from lemmatizer._workbench.explaining.arc_by_arc import Paths, explain_paths
from lemmatizer._workbench.explaining.explanation import Explanation, explain
from lemmatizer._workbench.explaining.in_context import WordInContext, explain_in
from lemmatizer._workbench.explaining.steps import Steps, explain_steps
from lemmatizer._workbench.fitting.sweeping import Sweep, sweep
from lemmatizer._workbench.fitting.tuning import Tuning, tune
from lemmatizer._workbench.scoring.evaluation import Evaluation, evaluate
from lemmatizer._workbench.scoring.gold import GoldRow, read_gold
from lemmatizer._workbench.scoring.paradigm_tests import evaluate_paradigms
from lemmatizer._workbench.scoring.segmentations import SegmentationScore, evaluate_segments
from lemmatizer._workbench.serving.server import serve
from lemmatizer._workbench.teaching.folders import init
from lemmatizer._workbench.teaching.grading import Grade, grade, grade_all

__all__ = [
    "Evaluation",
    "Explanation",
    "GoldRow",
    "Grade",
    "Paths",
    "SegmentationScore",
    "Steps",
    "Sweep",
    "Tuning",
    "WordInContext",
    "draw_machine",
    "draw_word",
    "evaluate",
    "evaluate_paradigms",
    "evaluate_segments",
    "explain",
    "explain_in",
    "explain_paths",
    "explain_steps",
    "grade",
    "grade_all",
    "init",
    "read_gold",
    "save_drawing",
    "serve",
    "sweep",
    "tune",
]
