// The Koszul engine's calls into Python.
#pragma once

#include <Python.h>

#include "koszul_engine.h"

namespace koszul {

// Return the integer that a Python call returned, or 0 for None.
inline int64_t integer_from(PyObject* returned) {
    if (!returned) throw Stopped();
    int64_t value = returned == Py_None ? 0 : PyLong_AsLongLong(returned);
    Py_DECREF(returned);
    if (PyErr_Occurred()) throw Stopped();
    return value;
}

// The owner outlives the host. `poll` returns -1 once it has set an exception.
inline Host host_for(PyObject* owner, int (*poll)(PyObject*, int)) {
    Host host;
    host.poll = [=](int done) {
        if (poll(owner, done) < 0) throw Stopped();
    };
    host.add_product = [=](Scalar a, Scalar b, Scalar c) {
        return Scalar(integer_from(PyObject_CallMethod(owner, "_add_product", "iii", a, b, c)));
    };
    host.start_matrix = [=] { integer_from(PyObject_CallMethod(owner, "_start_matrix", nullptr)); };
    host.add_row = [=](const vector<Scalar>& row) {
        PyObject* bytes =
            PyBytes_FromStringAndSize(reinterpret_cast<const char*>(row.data()), row.size() * sizeof(Scalar));
        integer_from(PyObject_CallMethod(owner, "_add_row", "N", bytes));
    };
    host.rank = [=] { return integer_from(PyObject_CallMethod(owner, "_rank", nullptr)); };
    return host;
}

}  // namespace koszul
