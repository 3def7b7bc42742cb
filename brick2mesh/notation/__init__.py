"""Write mathematics and messages as text: plain, Unicode and LaTeX."""
