package dev.pmsim.core.internal.installer;

/** A package's storage in bytes, each file rounded up to whole blocks. */
public record AppSize(long code, long data, long cache, long container) {}
