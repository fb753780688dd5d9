"""The functions as Excel would reach them, through xlwings' call_udf in a process of its own."""

import json
import subprocess
import sys
from pathlib import Path


class Excel:
    def __enter__(self):
        command = [sys.executable, Path(__file__).with_name("excel_server.py")]
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        return self

    def __exit__(self, *_):
        self.server.communicate()

    def send(self, *command):
        print(json.dumps(command, default=str), file=self.server.stdin, flush=True)
        return json.loads(self.server.stdout.readline())

    def call(self, book, function, *arguments):
        """None is an omitted argument; {"cells": rows} a range, {"error": text} an error, {"date": text} a date."""
        return self.send("call", book, "xl_coupling.udfs", function, arguments)

    def forget(self, book):
        return self.send("call", book, "xl_coupling.cells.books", "forget", [])
