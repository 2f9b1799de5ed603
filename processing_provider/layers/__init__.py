"""Reading layers, and writing results without harming what is there."""
