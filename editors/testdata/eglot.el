;;; -*- lexical-binding: t -*-
(require 'cl-lib)
(require 'eglot)

(defun await (what done)
  (cl-loop repeat 600 until (funcall done) do (accept-process-output nil 0.1))
  (unless (funcall done) (error "Still no %s in: %s" what (buffer-string))))

(with-temp-file "a.rex"
  (insert "alphabet a, b, '😀'\nlet e = μx. '😀'.a b\n"))
(find-file "a.rex")
(run-hooks 'post-command-hook) ; where `eglot-ensure' connects
(await "server" #'eglot-current-server)

(flymake-start)
(await "diagnostic" #'flymake-diagnostics)
(let* ((diagnostic (car (flymake-diagnostics)))
       (start (flymake-diagnostic-beg diagnostic))
       (end (flymake-diagnostic-end diagnostic)))
  (cl-assert (equal (buffer-substring start end) "b") t)
  (goto-char start)
  (cl-letf ((last-nonmenu-event ?\r) ; as if from the keyboard
            ((symbol-function 'completing-read) (lambda (&rest _) "Insert `.`")))
    (call-interactively #'eglot-code-actions)))
(await "fix" (lambda () (string-suffix-p "'😀'.a.b\n" (buffer-string))))

(eglot-shutdown (eglot-current-server))
