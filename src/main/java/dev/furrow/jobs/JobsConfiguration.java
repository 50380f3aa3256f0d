package dev.furrow.jobs;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.planning.Planner;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.raster.RasterSource;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.annotation.EnableScheduling;

/** Connects the jobs to the real planner. */
@Configuration(proxyBeanMethods = false)
@EnableScheduling
@EnableConfigurationProperties(JobSettings.class)
class JobsConfiguration {
  @Bean
  Planning planning() {
    Planner planner = new Planner();
    return new Planning() {
      @Override
      public long check(JobRequest request, RasterSource rasters) {
        return planner.check(request, rasters);
      }

      @Override
      public PlanResult plan(JobRequest request, PlanContext context) {
        return planner.plan(request, context);
      }
    };
  }
}
