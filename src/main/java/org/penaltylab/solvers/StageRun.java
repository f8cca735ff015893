package org.penaltylab.solvers;

/** One stage of a solve as it ran, with why it ended the solve or handed over. */
public record StageRun(String name, double seconds, String outcome) {}
