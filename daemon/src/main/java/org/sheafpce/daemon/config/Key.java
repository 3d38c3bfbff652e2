package org.sheafpce.daemon.config;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What a key's type leaves unsaid. Values are written as they would be in the file. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
@interface Key {
  /** The default. Without one, a key is required unless it is nullable. */
  String or() default "";

  /** The least value; without one, a number or a duration must be above zero. */
  String min() default "";

  String max() default "";

  /** No two entries of a list may have the same value. */
  boolean unique() default false;

  /** This section's keys stand among those of the section that holds it. */
  boolean inline() default false;

  /** Later sections of the same type take their defaults from this one. */
  boolean inherited() default false;
}
