"""The Java classes behind `_jvm.org.apache`, on local files."""

import bz2
import gzip
import io
import os
import pathlib
import shutil
import zlib
from types import SimpleNamespace


def codec(compress, decompress):
    def createOutputStream(stream):
        def write(data):  # `copyLarge` writes once.
            stream.write(compress(data))

        return SimpleNamespace(write=write, close=stream.close)

    def createInputStream(stream):
        with stream:
            return io.BytesIO(decompress(stream.read()))

    return SimpleNamespace(**locals())


CODECS = {
    ".gz": codec(gzip.compress, gzip.decompress),
    ".bz2": codec(bz2.compress, bz2.decompress),
    ".deflate": codec(zlib.compress, zlib.decompress),
}


class Path:
    def __init__(self, *names):
        self.file = pathlib.Path(*(str(name).removeprefix("file:") for name in names)).absolute()

    def toString(self):
        return f"file:{self.file}"

    __str__ = toString

    def getName(self):
        return self.file.name

    def getParent(self):
        return Path(self.file.parent)

    def toUri(self):
        return SimpleNamespace(getScheme=lambda: "file", getPath=lambda: str(self.file))

    def getFileSystem(self, _):
        return FileSystem()


class Reader(io.BytesIO):
    readNBytes = io.BytesIO.read


class FileSystem:
    def setWriteChecksum(self, _):
        pass

    def makeQualified(self, path):
        return path

    def exists(self, path):
        return path.file.exists()

    def getFileStatus(self, path):
        return SimpleNamespace(getPath=lambda: path, getLen=lambda: path.file.stat().st_size)

    def listStatus(self, path):
        return [self.getFileStatus(Path(file)) for file in path.file.iterdir()]

    def open(self, path):
        return Reader(path.file.read_bytes())

    def create(self, path):
        return path.file.open("wb")

    def mkdirs(self, path):
        os.makedirs(path.file)
        return True

    def rename(self, old, new):
        """Like HDFS, not over a file."""
        return not new.file.exists() and bool(old.file.rename(new.file))

    def delete(self, path, _):
        shutil.rmtree(path.file)


def copyLarge(reader, writer, _=0, length=-1):
    writer.write(reader.read(length))


def CompressionCodecFactory(_):
    return SimpleNamespace(getCodec=lambda path: CODECS.get(path.file.suffix))


apache = SimpleNamespace(
    hadoop=SimpleNamespace(
        fs=SimpleNamespace(Path=Path),
        io=SimpleNamespace(
            compress=SimpleNamespace(CompressionCodecFactory=CompressionCodecFactory)
        ),
    ),
    commons=SimpleNamespace(io=SimpleNamespace(IOUtils=SimpleNamespace(copyLarge=copyLarge))),
)
