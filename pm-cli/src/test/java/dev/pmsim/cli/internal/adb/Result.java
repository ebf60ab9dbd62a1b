package dev.pmsim.cli.internal.adb;

/** What a command left behind. */
record Result(int status, String out, String err) {}
