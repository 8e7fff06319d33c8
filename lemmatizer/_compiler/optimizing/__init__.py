"""From the FSTs that a grammar built to those that an archive holds: weighted, minimized and encoded."""
