package dev.furrow.jobs;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;

/** Marks a bean that only nodes with a worker have. */
@Retention(RetentionPolicy.RUNTIME)
@ConditionalOnExpression("!'${furrow.role:all}'.equalsIgnoreCase('api')")
@interface RunsJobs {}
