"""Prints a digest of the syntax tree of each file named on stdin, or `-` where it does not parse."""
import ast
import hashlib
import sys
import warnings

warnings.simplefilter("ignore")
for path in sys.stdin.read().splitlines():
    try:
        with open(path, "rb") as source:
            print(hashlib.sha1(ascii(ast.dump(ast.parse(source.read()))).encode()).hexdigest())
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        print("-")
