"""What every Markov chain sampler shares: running chains until they converge, and summarising their draws."""
