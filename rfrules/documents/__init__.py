"""Laboratory reports: from a PDF, Word or text file to the figures that it prints."""
