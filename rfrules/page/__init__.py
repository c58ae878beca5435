"""`rfrules serve`: a page on the user's own machine. The browser holds the work, and the server only answers."""
