"""Start-up: the provider, the translator and the menu."""
