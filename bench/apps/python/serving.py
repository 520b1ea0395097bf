"""Runs an application as ../start.mjs expects: it prints its port, and ends when its standard input does."""

import os
import sys
from socketserver import ThreadingMixIn
from threading import Thread
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer, make_server

DATABASE = os.environ["APP_DATABASE"]
IS_OLD = os.environ["APP_RELEASE"] == "old"


class Server(ThreadingMixIn, WSGIServer):
    daemon_threads = True
    request_queue_size = 128


class QuietHandler(WSGIRequestHandler):
    def log_message(self, *_):
        pass


def seed_or_serve(seed, make_application):
    if sys.argv[1:] == ["seed"]:
        return seed()
    server = make_server("127.0.0.1", 0, make_application(), Server, QuietHandler)
    Thread(target=server.serve_forever, daemon=True).start()
    print(server.server_port, flush=True)
    sys.stdin.read()
