/** The messages that Backsight publishes, field for field as they go on the wire. */
@NullMarked
package io.backsight.message;

import org.jspecify.annotations.NullMarked;
