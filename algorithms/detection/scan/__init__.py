"""What the scan statistics share: likelihoods, windows, the test and its result."""
