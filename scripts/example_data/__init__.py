"""Makes up the data of the examples in ``projects/``: ``python -m scripts.example_data [NAME ...]``.

Each example has a module of its name with ``make(folder)``. All are seeded, so a rerun changes nothing.
"""
