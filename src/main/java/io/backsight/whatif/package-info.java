/**
 * Forecasts under changed values, beside the present ones. It works from the site file and from what the engine has
 * published, and changes neither. Start at {@link io.backsight.whatif.WhatIf}.
 */
@NullMarked
package io.backsight.whatif;

import org.jspecify.annotations.NullMarked;
