"""Reads a project folder into typed data, with located messages. It calculates nothing."""
