# Everything that building and testing needs, for a machine without root:
#   conda env create -f environment.yml && conda activate isotype
# On a cluster, take out the MPI line and load the site's own MPI, which knows the network.
name: isotype
channels:
  - conda-forge
dependencies:
  - c-compiler
  - cxx-compiler
  - cmake >=3.25
  - ninja
  - mpich
  - hdf5 >=1.10.7
  - libflint >=2.9
  - gmp
  - libhwy >=1.0
  - openblas
  - eigen >=3.4
  - fmt >=9
  - nlohmann_json
  - zlib
  - libdeflate
  - xxhash
  # The Python package.
  - numpy
  - pybind11
  - scikit-build-core
  - pip
  # The tests.
  - gtest
  - benchmark
  - fftw
  - h5py
  - pandas
  - pytest
  - scipy
  - matplotlib-base
  - ccache
  - git
  - make
