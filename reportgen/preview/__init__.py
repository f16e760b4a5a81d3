"""Serves a project's pages, and rebuilds them when a file changes. Nothing here knows a kind of section.

``session`` builds, with the steps of ``reuse``; ``watch`` waits for a change; ``server`` sends what ``page`` dresses.
"""
