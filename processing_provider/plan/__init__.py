"""Planning a study, and setting the plugin up."""
