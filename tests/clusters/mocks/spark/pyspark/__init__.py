"""As much of PySpark as scripts/spark_split.py uses, in one process, with Spark's pitfalls."""

from types import SimpleNamespace

SHIPPED = {}
SparkFiles = SimpleNamespace(get=SHIPPED.__getitem__)
TaskContext = SimpleNamespace(get=lambda: SimpleNamespace(cpus=lambda: 1))


class RDD:
    def __init__(self, partitions):
        self.partitions = partitions

    def mapPartitionsWithIndex(self, function):
        return RDD([list(function(*numbered)) for numbered in enumerate(self.partitions)])

    def reduceByKey(self, function):
        reduced = {}
        for key, value in self.toLocalIterator():
            reduced[key] = function(reduced[key], value) if key in reduced else value
        return RDD([reduced.items()])

    def toLocalIterator(self):
        return (row for partition in self.partitions for row in partition)
