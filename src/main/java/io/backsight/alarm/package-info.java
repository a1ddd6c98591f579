/** Thresholds, the rules that raise alarms, and the life of an alarm. */
@NullMarked
package io.backsight.alarm;

import org.jspecify.annotations.NullMarked;
