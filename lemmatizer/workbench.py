"""See why a word came out as it did, change a cost, and see what moved. See docs/workbench.md."""

from lemmatizer._formats.gold import GoldRow, read_gold
from lemmatizer._workbench.evaluation import Evaluation, evaluate

__all__ = ["Evaluation", "GoldRow", "evaluate", "read_gold"]
