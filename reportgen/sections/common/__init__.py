"""What several kinds of section share."""
