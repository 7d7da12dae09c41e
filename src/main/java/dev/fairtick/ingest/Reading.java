package dev.fairtick.ingest;

import java.io.Serializable;

/**
 * How a file was understood, in words for the user to check.
 *
 * @param columns each field with the column that it was read from
 * @param scale what the prices were divided by
 */
public record Reading(String layout, String columns, String clock, double scale) implements Serializable {}
