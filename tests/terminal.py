"""A real terminal for tests: the program runs on a pseudo-terminal, and pyte keeps the screen."""

import contextlib
import os
import sys
import time

import pexpect
import pyte

PROMPT = "sedgwick>"


class Screen:
    def __init__(
        self, *arguments, rows=24, columns=80, program=(sys.executable, "-m", "sedgwick"), **environment
    ):
        self.screen = pyte.HistoryScreen(columns, rows, history=5000)
        self._stream = pyte.ByteStream(self.screen)
        self.raw = b""
        self.child = pexpect.spawn(
            program[0],
            [*program[1:], *map(str, arguments)],
            dimensions=(rows, columns),
            env={**os.environ, "TERM": "xterm-256color", **environment},
        )
        self.child.delaybeforesend = None
        # Answer the program's questions about the cursor, as a terminal does.
        self.screen.write_process_input = self.child.send

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.child.close(force=True)

    @property
    def text(self):
        return "\n".join(line.rstrip() for line in self.screen.display)

    @property
    def cursor_line(self):
        cursor = self.screen.cursor
        return "".join(self.screen.buffer[cursor.y][x].data for x in range(cursor.x))

    def read(self, seconds=0.02):
        with contextlib.suppress(pexpect.TIMEOUT, pexpect.EOF):
            data = self.child.read_nonblocking(65536, seconds)
            self.arrived = time.perf_counter()
            self.raw += data
            self._stream.feed(data)
            return True
        return False

    def until(self, wanted, seconds=60):
        """Wait for text to be on the screen, or for a function to return true."""
        deadline = time.monotonic() + seconds
        while not (wanted() if callable(wanted) else wanted in self.text):
            assert time.monotonic() < deadline, f"waiting for {wanted!r} on:\n{self.text}"
            self.read()
        return self

    def ready(self, prompt=PROMPT):
        """Wait for an empty prompt."""
        return self.until(lambda: self.cursor_line.strip() == prompt)

    def type(self, keys):
        self.child.send(keys)
        return self

    def enter(self, line, wanted=None):
        """Type a line at an empty prompt, and wait for some text."""
        self.ready().type(line).until(lambda: self.cursor_line.endswith(line[-1])).type("\r")
        self.until(lambda: not self.cursor_line.endswith(line[-10:]))
        return self.until(wanted) if wanted else self

    def cell(self, text):
        """The look of the first character of the last place where `text` is shown, or None."""
        for y, line in reversed(list(enumerate(self.screen.display))):
            if text in line:
                return self.screen.buffer[y][line.index(text)]
        return None

    def finish(self):
        """Wait for the program to end, and return its status."""
        self.until(lambda: not self.child.isalive())
        while self.read():
            pass
        return self.child.exitstatus
