/** History: a view in SQL of the committed messages on the topics, and the questions that it answers. */
@NullMarked
package io.backsight.history;

import org.jspecify.annotations.NullMarked;
