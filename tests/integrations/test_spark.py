import sys

import pytest
from pyspark.sql import SparkSession

from lemmatizer.errors import UsageError
from lemmatizer.integrations.spark import with_lemmas

WITNESS = """
import os, uuid
from lemmatizer import Lemmatizer

class Witness(Lemmatizer):
    def __setstate__(self, state):
        self.load = uuid.uuid4()

    def lemmatize(self, word, pos=None):
        return f"{os.getpid()} {self.load}"
"""


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        settings = {
            "spark.master": "local[2]",
            "spark.driver.host": "127.0.0.1",
            "spark.driver.bindAddress": "127.0.0.1",
            "spark.ui.enabled": "false",
            "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
        }
        with SparkSession.builder.config(map=settings).getOrCreate() as session:
            yield session


def test_workers_need_none_of_the_files(spark, orphan):
    frame = spark.createDataFrame([(1, "geese"), (2, "glarp"), (3, None)], "id int, word string")
    assert with_lemmas(frame, "word", lemmatizer=orphan).collect() == [
        (1, "geese", "goose"),
        (2, "glarp", "glorp"),
        (3, None, None),
    ]


def test_tags_come_from_a_column(spark):
    frame = spark.createDataFrame([("saw", "VBD"), ("saw", "n"), ("mice", None)], "word string, tag string")
    result = with_lemmas(frame, "word", pos_column="tag", output="base")
    assert [row.base for row in result.collect()] == ["see", "saw", "mouse"]


def test_arrays_of_tokens_give_arrays_of_lemmas(spark):
    rows = [(["saw", None, "saw"], ["VBD", None, "n"]), (["geese"], None), ([], [])]
    frame = spark.createDataFrame(rows, "words array<string>, tags array<string>")
    result = with_lemmas(frame, "words", pos_column="tags")
    assert [row.lemma for row in result.collect()] == [["see", None, "saw"], ["goose"], []]


def test_a_column_of_text_is_read_in_its_sentences(spark, english):
    rows = [("She lives.\nTheir lives", ["she", None, "lives"]), (None, None), ("", [])]
    frame = spark.createDataFrame(rows, "text string, tokens array<string>")
    frame = with_lemmas(frame, "text", format="text")
    frame = with_lemmas(frame, "text", format="text", context=False, output="alone")
    frame = with_lemmas(frame, "tokens", format="text", output="each")
    alone = english.lemmatize("lives")
    assert [(row.lemma, row.alone, row.each) for row in frame.collect()] == [
        ("she live . their life", f"she {alone} . their {alone}", ["she", None, "live"]),
        (None, None, None),
        ("", "", []),
    ]
    with pytest.raises(UsageError, match="takes no pos_column"):
        with_lemmas(frame, "text", format="text", pos_column="lemma")


def test_another_type_is_refused_before_the_job_starts(spark):
    with pytest.raises(UsageError, match="not bigint"):
        with_lemmas(spark.range(1), "id")


def test_each_worker_loads_once_for_all_its_tasks(spark, tmp_path, monkeypatch):
    (tmp_path / "witness.py").write_text(WITNESS)
    monkeypatch.syspath_prepend(tmp_path)
    spark.sparkContext.addPyFile(str(tmp_path / "witness.py"))
    from witness import Witness

    frame = spark.range(48, numPartitions=12).selectExpr("string(id) as word")
    loads = {row.lemma for row in with_lemmas(frame, "word", lemmatizer=Witness()).collect()}
    workers = {load.split()[0] for load in loads}
    assert len(loads) == len(workers) < 12
