package dev.furrow.highs;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The functions of {@code highs_c_api.h} that we call, without their {@code Highs_} prefix. JNA
 * unpacks the library from the class path into {@code jna.tmpdir}, or else the user's cache folder,
 * or else the temp folder.
 */
final class NativeApi {
  /** {@code HighsCCallbackType}. The first field of {@code in} is the interrupt flag. */
  interface Listener extends Callback {
    void invoke(int type, Pointer message, Pointer out, Pointer in, Pointer userData);
  }

  static {
    FunctionMapper prefixed = (library, method) -> "Highs_" + method.getName();
    Native.register(
        NativeApi.class,
        NativeLibrary.getInstance(
            resource(),
            Map.of(
                Library.OPTION_FUNCTION_MAPPER,
                prefixed,
                Library.OPTION_CLASSLOADER,
                NativeApi.class.getClassLoader())));
  }

  private NativeApi() {}

  private static String resource() {
    String folder = "/native/ortools-%s-" + Platform.ARCH;
    if (Platform.isWindows()) {
      return folder.formatted("win32") + "/highs.dll";
    }
    return Platform.isMac()
        ? folder.formatted("darwin") + "/libhighs.1.dylib"
        : folder.formatted("linux") + "/libhighs.so.1";
  }

  static native Pointer create();

  static native void destroy(Pointer highs);

  static native int getSizeofHighsInt(Pointer highs);

  static native int setBoolOptionValue(Pointer highs, String option, int value);

  static native int setIntOptionValue(Pointer highs, String option, int value);

  static native int setStringOptionValue(Pointer highs, String option, String value);

  static native int setDoubleOptionValue(Pointer highs, String option, double value);

  static native int setCallback(Pointer highs, Listener listener, @Nullable Pointer userData);

  static native int startCallback(Pointer highs, int type);

  static native int addCols(
      Pointer highs,
      int count,
      double[] costs,
      double[] lower,
      double[] upper,
      int entries,
      int[] starts,
      int[] rows,
      double[] values);

  static native int addRows(
      Pointer highs,
      int count,
      double[] lower,
      double[] upper,
      int entries,
      int[] starts,
      int[] columns,
      double[] values);

  static native int deleteRowsBySet(Pointer highs, int count, int[] rows);

  static native int changeColsBoundsBySet(
      Pointer highs, int count, int[] columns, double[] lower, double[] upper);

  static native int getNumCol(Pointer highs);

  static native int getNumRow(Pointer highs);

  static native int run(Pointer highs);

  static native int clearSolver(Pointer highs);

  static native int getModelStatus(Pointer highs);

  static native double getObjectiveValue(Pointer highs);

  static native int getSolution(
      Pointer highs,
      double @Nullable [] columnValues,
      double @Nullable [] columnDuals,
      double @Nullable [] rowValues,
      double @Nullable [] rowDuals);

  static native int getDualRay(Pointer highs, int[] found, double[] ray);

  static native int getBasis(Pointer highs, int[] columnStatus, int[] rowStatus);

  static native int setBasis(Pointer highs, int[] columnStatus, int[] rowStatus);
}
