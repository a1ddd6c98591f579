/** Where the engine keeps what it knows of one site. */
@NullMarked
package io.backsight.state;

import org.jspecify.annotations.NullMarked;
