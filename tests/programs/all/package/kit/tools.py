import os, Queue
import deep.leaf
from compat import izip


def run():
    waiting = Queue.Queue()
    waiting.put(list(izip("a", "b")))
    return waiting.get(), deep.leaf.VALUE, os.curdir, __import__("compat", globals()).__name__
