cmake_minimum_required(VERSION 3.20)
project(stress_strength CXX)

option(SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The host's include folder also holds the host's C library, which Emscripten must not see.
# So each header-only library is linked into a folder of its own.
set(LIBRARIES ${CMAKE_BINARY_DIR}/libraries)
file(MAKE_DIRECTORY ${LIBRARIES})
foreach(header boost/version.hpp Eigen/Core doctest/doctest.h)
  get_filename_component(folder ${header} DIRECTORY)
  find_path(${folder}_PARENT ${header} REQUIRED NO_CMAKE_FIND_ROOT_PATH
            PATHS /usr/include /usr/local/include /opt/homebrew/include PATH_SUFFIXES eigen3)
  file(CREATE_LINK ${${folder}_PARENT}/${folder} ${LIBRARIES}/${folder} SYMBOLIC)
endforeach()
include_directories(SYSTEM ${LIBRARIES})
include_directories(${CMAKE_SOURCE_DIR})

# Fused multiply-adds would make the digits depend on the processor.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -ffp-contract=off -fno-math-errno)
# GCC 12 warns wrongly of the unused storage of bounded Eigen matrices, and of inlined vectors.
add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized;-Wno-free-nonheap-object>")
add_compile_definitions(EIGEN_DONT_VECTORIZE EIGEN_NO_IO EIGEN_MPL2_ONLY)

# One policy for Boost.Math, also where it calls itself without one. No promotion: long double is emulated
# in WebAssembly, and a hundred times slower. No exceptions: callers test for NaN, and count a failed draw.
add_compile_definitions(BOOST_MATH_PROMOTE_DOUBLE_POLICY=false BOOST_MATH_NO_LONG_DOUBLE_MATH_FUNCTIONS)
foreach(error DOMAIN POLE OVERFLOW ROUNDING)
  add_compile_definitions(BOOST_MATH_${error}_ERROR_POLICY=ignore_error)
endforeach()
# A series that gives up still returns a finite number, so core/numerics/special.cpp must hear of it.
add_compile_definitions(BOOST_MATH_EVALUATION_ERROR_POLICY=user_error)

if(EMSCRIPTEN)
  add_compile_options(-fwasm-exceptions -msimd128 -mnontrapping-fptoint -msign-ext -mbulk-memory)
  add_link_options(-fwasm-exceptions -msimd128 -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=1MB)
elseif(SANITIZE)
  # A null pointer ends the run anyway, and checking each use of one doubles the time to compile.
  add_compile_options(-Og -fsanitize=address,undefined -fno-sanitize=null,alignment -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS SANITIZED)
  add_link_options(-fsanitize=address,undefined)
endif()

# One translation unit a target: Eigen and Boost are parsed once, and calls inline across files.
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# What most simulations spend their time in is built for speed, what runs once for size, and the rest for both.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/*.cpp)
set(hot
    distributions/analytic distributions/birnbaum_saunders distributions/typed/typed_family
    distributions/typed/gev distributions/typed/powered_tail distributions/typed/shortcuts formula/operation formula/program
    distributions/distribution distributions/family distributions/gamma
    distributions/generalized_exponential distributions/inverse_gaussian distributions/inversion distributions/largest_extreme distributions/logistic
    distributions/normal distributions/quantile_table distributions/tail_integral distributions/smallest_extreme
    distributions/wrappers/shifted
    copulas/clayton copulas/copula copulas/frank copulas/gaussian copulas/gumbel copulas/term
    estimators/degeneracy estimators/fit estimators/maximum_likelihood exact/pivots/posterior
    inference/context inference/estimate inference/proposal inference/screening
    likelihood/density likelihood/interval likelihood/likelihood likelihood/outliers likelihood/survival
    methods/likelihood/constrained_solver methods/likelihood/wald methods/likelihood/whitened_coordinates
    numerics/derivatives numerics/gamma_score numerics/linear numerics/incomplete_beta numerics/incomplete_gamma
    numerics/newton numerics/normal_quantiles numerics/random numerics/summaries
    parameters/block parameters/parameter
    reliability/by_density reliability/closed_forms reliability/integrand reliability/pair_rules reliability/panels
    reliability/reliability reliability/system reliability/trapezoid
    schemes/joint schemes/order_statistics schemes/sampler schemes/units
    solvers/factored solvers/one_integral solvers/two_sided
    solvers/sampling/indicator solvers/sampling/lines solvers/sampling/mixture solvers/sampling/regions
    solvers/sampling/standard_space
    study/binned study/study
    targets/reliability)
set(cold
    allowable allowables/checklist allowables/hanson_koopmans allowables/pooling allowables/screening
    design/performance design/plan design/trials study/power
    analysis solve
    design/basis design/design design/factor design/influence design/repeats design/verdict
    diagnostics/checks/check diagnostics/checks/checks diagnostics/checks/family diagnostics/checks/order
    diagnostics/checks/pinned diagnostics/checks/rounding diagnostics/checks/tail diagnostics/checks/words
    diagnostics/common_test diagnostics/density_curve diagnostics/failure_region diagnostics/probability_plot
    diagnostics/family_fit
    diagnostics/ranking diagnostics/reference diagnostics/rounding diagnostics/sampled_sides diagnostics/tails
    distributions/catalog distributions/constant distributions/moments
    formula/algebra formula/calculus distributions/typed/compiled
    distributions/typed/defect formula/functions formula/graph
    formula/parser formula/stabilizer formula/typeset
    distributions/start_search distributions/triangular distributions/wrappers/free_mixture
    estimators/identifiability estimators/limit_of_family estimators/no_failures estimators/plateau estimators/trials
    events/conditions events/diagram events/event events/units
    exact/exact exact/mle_distribution exact/pivots/edge exact/pivots/likelihood_root
    exact/without_failures
    methods/draw_table methods/outliers methods/ranks/counted methods/recommendation
    model/chosen_values model/population model/with_event
    schemes/batches schemes/lower_records
    schemes/ranked_set schemes/schemes
    schemes/sample_fields schemes/summary
    selection/candidates selection/disagreement selection/fitter selection/growth selection/part selection/search selection/selection
    selection/short_of_limit selection/widening
    solvers/landmarks solvers/problem solvers/sampling/sampled solvers/sampling/sampler
    solvers/solver)
list(TRANSFORM hot REPLACE ".+" "${CMAKE_SOURCE_DIR}/core/\\0.cpp")
list(TRANSFORM cold REPLACE ".+" "${CMAKE_SOURCE_DIR}/core/\\0.cpp")
set(warm ${sources})
list(REMOVE_ITEM warm ${hot} ${cold})
if(EMSCRIPTEN)
  foreach(part hot warm cold)
    add_library(${part} OBJECT ${${part}})
    list(APPEND objects $<TARGET_OBJECTS:${part}>)
  endforeach()
  add_library(core STATIC ${objects})
else()
  add_library(core STATIC ${sources})
endif()

file(GLOB tests CONFIGURE_DEPENDS tests/core/*.cpp)
add_executable(core-tests EXCLUDE_FROM_ALL ${tests})
target_link_libraries(core-tests core)
target_compile_options(core-tests PRIVATE -O0)
set_source_files_properties(tests/core/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS $<$<BOOL:${SANITIZE}>:-fno-sanitize=all>)

if(EMSCRIPTEN)
  # The hot loops are written in lanes already. Vectorizing or unrolling the rest adds a twentieth to the download,
  # and no speed.
  target_compile_options(hot PRIVATE -fno-vectorize "SHELL:-mllvm -unroll-runtime=false"
                                     "SHELL:-mllvm -unroll-allow-partial=false")
  # At -Os Emscripten would stop inlining altogether, which is no smaller and several times slower.
  target_compile_options(warm PRIVATE -Os -fno-vectorize -fno-slp-vectorize "SHELL:-s INLINING_LIMIT=0")
  # Most copies here are of a few numbers, for which a loop is quicker than the engine's call for memory.copy.
  foreach(part hot warm)
    target_compile_options(${part} PRIVATE "SHELL:-mllvm -disable-loop-idiom-all")
  endforeach()
  target_compile_options(cold PRIVATE -Oz "SHELL:-s INLINING_LIMIT=0")
  target_link_options(core-tests PRIVATE -O1 -sEXIT_RUNTIME=1)

  file(GLOB bindings CONFIGURE_DEPENDS wasm/bindings/*.cpp)
  add_library(bindings OBJECT ${bindings})
  target_compile_options(bindings PRIVATE -Oz)
  # The linker keeps the first copy of a template that it meets, which must be the fast one.
  add_executable(engine ${objects} $<TARGET_OBJECTS:bindings>)
  # At -Oz the linker takes another exp and log, which differ in their last bits.
  target_link_options(engine PRIVATE -Os --bind -sMODULARIZE=1 -sENVIRONMENT=web,worker
                                     -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0)
else()
  add_executable(native-bench EXCLUDE_FROM_ALL tests/bench/native.cpp)
  target_link_libraries(native-bench core)
endif()
