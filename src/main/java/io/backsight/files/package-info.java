/** The one reader of what users send: site files, spreadsheets, logger files and JSON messages. */
@NullMarked
package io.backsight.files;

import org.jspecify.annotations.NullMarked;
