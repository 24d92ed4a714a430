"""The parts of scripts/translation-experiments."""
