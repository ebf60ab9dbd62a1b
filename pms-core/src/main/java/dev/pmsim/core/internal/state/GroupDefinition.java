package dev.pmsim.core.internal.state;



/** A permission group, and the package that declared it first. */
public record GroupDefinition(String owner, PermissionGroup declaration) {}
