/** The HTTP API, its event stream, and who may use them. */
@NullMarked
package io.backsight.web;

import org.jspecify.annotations.NullMarked;
