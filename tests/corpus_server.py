"""A loopback server that stands in for the corpora's publishers."""

import socket
import struct
import threading
from contextlib import contextmanager
from functools import partial
from hashlib import sha256
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from translit.datasets._corpora import CORPORA, SHA256

# A line in each publisher's layout, and the pair that it holds.
SAMPLES = {
    "en-zh": ("SRC\tTRG\tPINYIN_STR\tPINYIN_CHAR\na n n a\t安 娜\tan na\ta n n a\n", "anna\t安娜"),
    "en-zh-mixed": ("anna\t安 娜\t3\n", "anna\t安娜"),
    "en-ja": ("anna\tア ン ナ\t3\n", "anna\tアンナ"),
    "en-ko": ("anna\t안 나\t3\n", "anna\t안나"),
    "en-ru": ("anna\tа н н а\t3\n", "anna\tанна"),
    "en-ar": ("anna\tآ ن ا\t3\n", "anna\tآنا"),
    "en-he": ("anna\tא נ ה\t3\n", "anna\tאנה"),
    "en-ko-raw": ('"New York"\t뉴 욕\n', '"New York"\t뉴 욕'),
    "ar-en": ("آنا\tanna\n", "آنا\tanna"),
}
NO_LINGER = struct.pack("ii", 1, 0)


class Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        match self.server.faults.pop(0) if self.server.faults else None:
            case None:
                super().do_GET()
            case "silence":
                self.server.stopped.wait()
            case "half a file":
                self.answer(200, {"Content-Length": "100"})
                self.wfile.write(b"anna")
                self.server.stopped.wait()
            case "cut body":
                self.answer(200, {"Content-Length": "100"})
                self.wfile.write(b"anna")
            case "cut chunk":
                self.answer(200, {"Transfer-Encoding": "chunked"})
                self.wfile.write(b"4\r\nanna\r\n")
            case "hang up":
                pass
            case "reset":  # A socket that is closed with no time to linger sends a reset.
                self.connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, NO_LINGER)
                socket.close(self.connection.detach())
            case (status, pause):
                self.answer(status, {"Retry-After": pause} if pause else {})

    def answer(self, status, headers):
        self.send_response(status)
        for header in headers.items():
            self.send_header(*header)
        self.end_headers()

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    """It commits its ``faults``, one to a request, and then serves a folder."""

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), partial(Handler, directory=folder))
        self.faults, self.requests, self.stopped = [], [], threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def stop(self):
        self.stopped.set()
        self.shutdown()
        self.server_close()


@contextmanager
def serving(folder, monkeypatch, contents=None):
    """Serve the samples, or other contents by corpus, and point every corpus at them."""
    site = folder / "site"
    site.mkdir()
    server = Server(site)
    for name, corpus in CORPORA.items():
        publisher = corpus.publisher._replace(url=f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setitem(CORPORA, name, corpus._replace(publisher=publisher))
        for file in corpus.files.values():
            content = (contents or {}).get(name, SAMPLES[name][0]).encode()
            (site / file).write_bytes(content)
            monkeypatch.setitem(SHA256, file, sha256(content).hexdigest())
    monkeypatch.setenv("TRANSLIT_DATA", str(folder / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("TRANSLIT_OFFLINE", raising=False)
    try:
        yield server
    finally:
        server.stop()
