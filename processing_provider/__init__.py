"""The Processing algorithms: layers in; layers, styles and reports out."""
