"""The one engine that all simulation goes through, and the random data that it makes."""
