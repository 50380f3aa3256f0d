package dev.furrow.api;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;

/** Marks a bean that a node leaves out if it is only a worker. */
@Retention(RetentionPolicy.RUNTIME)
@ConditionalOnExpression("!'${furrow.role:all}'.equalsIgnoreCase('worker')")
@interface ServesApi {}
