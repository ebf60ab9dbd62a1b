package dev.pmsim.core.internal.state;

import dev.pmsim.parser.PermissionGroup;

/** A permission group, and the package that declared it first. */
public record GroupDefinition(String owner, PermissionGroup declaration) {}
