"""Word, HTML, notebooks, MediaWiki and JATS, which pandoc parses."""
