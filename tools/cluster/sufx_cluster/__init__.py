"""The parts of sufx-cluster. They are not an interface for other programs."""
