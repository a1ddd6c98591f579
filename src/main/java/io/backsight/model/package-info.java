/** What the engine asks of a physical model, and how a model reads its keys from a site file. */
@NullMarked
package io.backsight.model;

import org.jspecify.annotations.NullMarked;
