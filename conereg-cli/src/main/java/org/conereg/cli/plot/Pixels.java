package org.conereg.cli.plot;

/** The size of a picture. Options are read on every run, so they must not load java.awt. */
record Pixels(int width, int height) {}
