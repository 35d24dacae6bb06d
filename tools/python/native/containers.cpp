// The containers of Python's own objects. Their calls are short and keep the GIL.
#include <cmath>

#include "module.h"
#include "sufx/mergeable_dictionary.h"
#include "sufx/persistent_array.h"
#include "values.h"

namespace sufx::python {
namespace {

/// A comparison runs Python code, during which other threads run, so each call needs the turn.
struct Universe {
  KeyUniverse<py::object> keys;
  Turns turns;
};

struct UniverseObject : Bound {
  std::shared_ptr<Universe> universe = std::make_shared<Universe>();
};

struct DictionaryObject : Bound {
  template <class Work>
  auto ask(Work work) {
    const Turn turn(universe->turns);
    return work(set);
  }

  std::shared_ptr<Universe> universe;
  MergeableDictionary<py::object> set;
};

void bind_dictionary(py::module_& module) {
  using Set = MergeableDictionary<py::object>;
  bind_class<UniverseObject>(module, "KeyUniverse",
                             "The keys of dictionaries that can be merged with each other.")
      .def(py::init(), "The operator < must order all of its keys, as sorted needs too.");
  auto bound = bind_class<DictionaryObject>(
      module, "MergeableDictionary",
      "An ordered multiset that is merged and split in O(log n) amortized time.");
  bound.def(py::init([](const UniverseObject& of) {
              return DictionaryObject{{}, of.universe, Set(of.universe->keys)};
            }),
            "universe"_a, "Makes an empty dictionary in a KeyUniverse.");
  bound.def(
      "insert",
      [](DictionaryObject& self, const py::object& key) {
        if (PyFloat_Check(key.ptr()) && std::isnan(PyFloat_AS_DOUBLE(key.ptr())))
          throw py::value_error("NaN has no place in an order");
        self.ask([&](Set& set) { set.insert(key); });
      },
      "key"_a, "Adds a key, after any equal ones.");
  bound.def(
      "erase",
      [](DictionaryObject& self, const py::object& key) {
        return self.ask([&](Set& set) { return set.erase(key); });
      },
      "key"_a, "Removes the keys that equal this one, and returns their number.");
  bound.def(
      "merge",
      [](DictionaryObject& self, DictionaryObject& other) {
        self.ask([&](Set& set) { set.merge(other.set); });
      },
      "other"_a, "Moves all keys of another dictionary here, however the two interleave.");
  bound.def(
      "split",
      [](DictionaryObject& self, const py::object& key) {
        return DictionaryObject{
            {}, self.universe, self.ask([&](Set& set) { return set.split(key); })};
      },
      "key"_a, "Removes and returns the keys that are greater than this one.");
  bound.def(
      "predecessor",
      [](DictionaryObject& self, const py::object& key) {
        return self.ask([&](Set& set) { return set.predecessor(key); }).value_or(py::none());
      },
      "key"_a, "Returns the greatest key that is at most this one, or None.");
  bound.def("__len__", [](DictionaryObject& self) { return self.ask(std::mem_fn(&Set::size)); });
  bound.def("__iter__", [](DictionaryObject& self) {
    return py::iter(list_of(self.ask(std::mem_fn(&Set::keys))));
  });
}

/// One version of an array.
struct ArrayObject : Bound {
  [[nodiscard]] std::size_t place_of(const py::object& index) const {
    const Py_ssize_t signed_index = PyNumber_AsSsize_t(index.ptr(), PyExc_IndexError);
    if (PyErr_Occurred() != nullptr) throw py::error_already_set();
    return static_cast<std::size_t>(signed_index) + (signed_index < 0 ? array->size() : 0);
  }

  std::shared_ptr<PersistentArray<py::object>> array;
  VersionTree::Version version = 0;
};

void bind_array(py::module_& module) {
  bind_class<ArrayObject>(module, "PersistentArray",
                          "An immutable array whose changed copies take O(1) memory each.\n\n"
                          "All values live for as long as any of those copies does.")
      .def(py::init([](const py::iterable& values) {
             std::vector<py::object> all;
             for_each_item(values, [&](py::handle each) {
               all.push_back(py::reinterpret_borrow<py::object>(each));
             });
             return ArrayObject{{}, std::make_shared<PersistentArray<py::object>>(std::move(all))};
           }),
           "values"_a, "Makes the first version.")
      .def("__len__", [](const ArrayObject& self) { return self.array->size(); })
      .def("__getitem__",
           [](const ArrayObject& self, const py::object& index) {
             return self.array->get(self.version, self.place_of(index));
           })
      .def(
          "set",
          [](const ArrayObject& self, const py::object& index, const py::object& value) {
            return ArrayObject{
                {}, self.array, self.array->set(self.version, self.place_of(index), value)};
          },
          "index"_a, "value"_a, "Returns a copy that has this value at the index.");
  make_generic(module.attr("PersistentArray"));
}

}  // namespace

void bind_containers(py::module_& module) {
  bind_dictionary(module);
  bind_array(module);
}

}  // namespace sufx::python
