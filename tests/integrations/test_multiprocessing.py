import multiprocessing


def test_fresh_workers_need_none_of_the_files(orphan):
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert pool.map(orphan.lemmatize_many, [["geese"], ["glarp", "foxes"]]) == [
            ["goose"],
            ["glorp", "fox"],
        ]
